import { findClasses, type Membership } from '../../engine/explain/classes.js';
import { classesJson } from '../../render/json/explanations.js';
import { jsonText } from '../../render/json/stream.js';
import { classesLines } from '../../render/views/classes.js';
import { asJson, asText, type Subject } from './printable.js';
import type { View } from './view.js';

function classesOf(subject: Subject): Membership[] {
  return subject.await(findClasses(subject.language.grammar, subject.language.settings.limits));
}

export const classesView: View = {
  name: 'classes',
  formats: {
    text: asText((subject) => classesLines(classesOf(subject), subject.labels)),
    json: asJson((subject) => [jsonText(classesJson(classesOf(subject)))]),
  },
};
