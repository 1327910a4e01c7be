// Takes the place of Ink's link to React's developer tools.
export {};
