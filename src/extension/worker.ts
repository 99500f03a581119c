// The script of every worker of the extension.
import * as editing from '../editing';
import { folderLister } from '../host/files';
import { serve } from '../host/serve';
import type { Feature } from './editing-client';
import * as tables from './tables/features';

const features = { ...editing, ...tables };

serve((feature, source, readFile, args) => {
  const document = { text: source.text, readFile, listFolder: folderLister(source) };
  return Reflect.apply(features[feature as Feature], undefined, [document, ...args]);
});
