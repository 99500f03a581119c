// The script of every worker of the extension.
import * as editing from '../editing';
import { folderLister } from '../host/files';
import { serve } from '../host/serve';
import type { Feature } from './editing-client';

serve((feature, source, readFile, args) => {
  const document = { text: source.text, readFile, listFolder: folderLister(source) };
  return Reflect.apply(editing[feature as Feature], undefined, [document, ...args]);
});
