// The licences of all that goes into the bundles.
import { readdirSync, readFileSync } from 'node:fs';

const read = (path) => readFileSync(path, 'utf8');

/** For a package that names the MIT licence in its sources and ships no copy of it. */
function mitText(files) {
  const copyright = files.map((file) => /Copyright .*/.exec(read(file))?.[0]).find(Boolean);
  return copyright && `${copyright}\n\n${/Permission is hereby granted.*/s.exec(read('LICENSE'))[0]}`;
}

function noticeOf(folder, files) {
  const { name, version, license } = JSON.parse(read(`${folder}/package.json`));
  // A package that carries others inside it, as meow does, has their licences beside its code.
  const folders = new Set([folder, ...files.map((file) => file.slice(0, file.lastIndexOf('/')))]);
  const texts = [...folders].flatMap((each) =>
    readdirSync(each)
      .filter((entry) => /^licen[cs]es?(?:-\w+)?(?:\.md|\.txt)?$/i.test(entry))
      .map((entry) => read(`${each}/${entry}`)),
  );
  const text = texts.join('\n') || (license === 'MIT' && mitText(files));
  if (!text) throw new Error(`${name} is bundled, but its licence is not found`);
  return `${name} ${version} (${license})\n\n${text}`;
}

export function noticesFor(bundledFiles) {
  const folderOf = (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
  const folders = new Set(bundledFiles.flatMap((path) => folderOf(path) ?? []));
  const filesIn = (folder) => bundledFiles.filter((path) => folderOf(path) === folder);
  return [...folders]
    .sort()
    .map((folder) => noticeOf(folder, filesIn(folder)))
    .join('\n\n');
}
