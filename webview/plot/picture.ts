import { toMarkup } from '../../src/report/markup';
import type { Figure } from '../../src/report/plot/figure';
import { figureSvg, type Viewpoint } from '../../src/report/plot/svg';
import { call } from '../host';

/** A journal's column at about 500 dots to the inch, with text of about 7 points. */
const SIZE = { width: 440, height: 330 };
const PIXELS_PER_UNIT = 4;

function toBase64(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''));
}

async function toPng(svgBase64: string): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml;base64,${svgBase64}`;
  await image.decode();
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [PIXELS_PER_UNIT * image.width, PIXELS_PER_UNIT * image.height];
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').split(',')[1];
}

/** Saves a figure as it is turned, zoomed and brushed, in ink on white. */
export async function savePicture(figure: Figure, viewpoint: Viewpoint, format: 'png' | 'svg'): Promise<void> {
  const size = { ...SIZE, width: Math.max(SIZE.width, 60 * figure.axes.length) };
  const svg = toBase64(toMarkup(figureSvg(figure, size, viewpoint)));
  await call('savePicture', { title: figure.title, format, base64: format === 'svg' ? svg : await toPng(svg) });
}
