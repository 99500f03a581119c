import type { Note, Result, Subfront } from '../api/result';
import { byline, modelSection, type Provenance } from './audit';
import { candidateSection, designSections, designVerdict } from './decision';
import { designFigures } from './designs';
import { dominatedSeries } from './dominated';
import {
  frontFigure,
  landscapeFigure,
  mcfFigure,
  mcmFigure,
  objectiveFigure,
  variableFigure,
  weightFigure,
} from './figures';
import { describeFit, FIT_MEANING, FIT_TITLE, fitFigure, isOfFits } from './fits';
import { formatNumber, formatWeights, listed } from './format';
import { leadOf, notesOf } from './lead';
import { decisionSeries, markSeries } from './highlights';
import { tag, toMarkup, type Content } from './markup';
import { kindOf, pairsOf, shownSeries, type Figure } from './plot/figure';
import type { Size } from './plot/marks';
import { LIGHT } from './plot/styles';
import { figureSvg } from './plot/svg';
import { figureTable } from './plot/table';
import {
  bindingSection,
  causes,
  hint,
  isOfOnePoint,
  kneeSection,
  mathematics,
  noteBox,
  rateSection,
  section,
  shapeTable,
  subfrontRanges,
} from './sections';
import { frontSeries, searchName, searchSeries, subfrontSeries } from './series';
import { SECTION_STYLE } from './style';
import { describeGrid, describeSubfront, MCM_MEANING } from './words';

const MOST_ROWS = 250;
const LARGE: Size = { width: 720, height: 420 };
const SMALL: Size = { width: 420, height: 330 };

const PAGE_STYLE = `
:root { --faint: ${LIGHT.faint}; --rule: ${LIGHT.grid}; --track: #d0d4d9; --paper: ${LIGHT.paper};
  --blue: ${LIGHT.blue}; --orange: ${LIGHT.orange}; --red: ${LIGHT.red}; --warning: #bf8803; }
body { max-width: 900px; margin: 0 auto; padding: 32px 20px; color: ${LIGHT.ink}; background: ${LIGHT.paper};
  font: 15px/1.45 system-ui, sans-serif; }
main { display: grid; gap: 20px; grid-template-columns: minmax(0, 1fr); }
h1 { font-size: 1.9em; }
svg { display: block; max-width: 100%; height: auto; margin: 4px auto; }
.columns > .across { grid-column: 1 / -1; }
figure, .objective { break-inside: avoid; }
pre { margin: 0; padding: 10px 12px; border: 1px solid var(--rule); white-space: pre-wrap;
  overflow-wrap: anywhere; font-size: 0.88em; }
summary { color: var(--faint); cursor: pointer; font-size: 0.92em; }
.scroll { max-height: 440px; }
@media print { details { display: none; } .scroll { max-height: none; } }
`;

/** The report holds no script and loads nothing, and says so to the browser. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

function picture(figure: Figure, size = kindOf(figure) === 'parallel' ? LARGE : SMALL): Content {
  if (shownSeries(figure).length === 0) return undefined;
  const table = figureTable(figure);
  return tag(
    'figure',
    { class: size === LARGE ? 'across' : undefined },
    tag('figcaption', {}, figure.title),
    figureSvg(figure, size),
    tag(
      'details',
      {},
      tag('summary', {}, 'Table'),
      { ...table, count: Math.min(table.count, MOST_ROWS) },
      table.count > MOST_ROWS && hint(`The first ${MOST_ROWS} of ${formatNumber(table.count)} points.`),
    ),
  );
}

const columns = (...children: Content[]): Content => tag('div', { class: 'columns' }, children);

function note(each: Note): Content {
  const { remedy } = each;
  return noteBox(each, remedy && tag('code', {}, `option ${remedy.option} = ${remedy.value}`));
}

function frontPictures(result: Result): Content {
  const figure = frontFigure(result, 'The Pareto front', [
    ...dominatedSeries(result),
    ...frontSeries(result),
    ...markSeries(result, result.selected, true),
  ]);
  if (!result.grid && !result.front) return undefined;
  return [picture(figure, LARGE), kindOf(figure) === 'cube' && columns(pairsOf(figure).map((pair) => picture(pair)))];
}

function details(result: Result): Content {
  const design = result.selected ?? leadOf(result);
  if (!design) return undefined;
  const x = Object.values(design.x);
  return [
    columns(rateSection(result, design), bindingSection(result, design)),
    x.length === result.variables?.length && columns(designFigures(result, x).map((figure) => picture(figure))),
  ];
}

function fitPart({ fits = [] }: Result): Content {
  const parts = fits.map((fit) => tag('section', {}, tag('p', {}, describeFit(fit)), picture(fitFigure(fit))));
  return fits.length > 0 && section(FIT_TITLE, columns(parts), hint(FIT_MEANING));
}

function subfrontPart(result: Result, subfront: Subfront): Content {
  const series = [...subfrontSeries(result), ...decisionSeries(result)];
  const centres = listed(subfront.centres.map(({ lambda }) => formatWeights(lambda)));
  return [
    section(
      'Sub-front',
      tag('p', {}, `Around λ = ${centres}. ${describeSubfront(subfront)} ${describeGrid(subfront)}`),
      subfrontRanges(result),
      shapeTable(subfront),
      hint(MCM_MEANING),
    ),
    columns(
      picture(weightFigure(result, 'Weight space', series)),
      picture(objectiveFigure(result, 'Objective space', series)),
      picture(variableFigure(result, series)),
      result.grid && picture(landscapeFigure(result, markSeries(result))),
    ),
  ];
}

function searchPart({ history = [], method = 'auto' }: Result): Content {
  if (history.length < 2) return undefined;
  const series = [searchSeries(method, history)];
  const name = searchName(method);
  return columns(picture(mcfFigure(`${name}: MCF`, series)), picture(mcmFigure(`${name}: MCM`, series)));
}

/** One page with its plots, which needs no network and runs no script. */
export function toHtml(
  result: Result,
  fileName: string,
  { text, date = new Date() }: Partial<Provenance> = {},
): string {
  const { knees = [], subfront, selected } = result;
  const provenance = { fileName, text, date };
  const hasDesign = Boolean(selected ?? leadOf(result));
  const notes = notesOf(result).filter((each) => !(selected && isOfOnePoint(each)) && !(hasDesign && isOfFits(each)));
  const title = result.title || fileName;
  const page = tag(
    'main',
    {},
    tag('header', {}, tag('h1', {}, title), byline(provenance)),
    tag('section', {}, designVerdict(result, selected)),
    result.status !== 'ok' && causes(result),
    designSections(result, selected),
    notes.length > 0 && tag('section', {}, notes.map(note)),
    candidateSection(result),
    frontPictures(result),
    fitPart(result),
    details(result),
    modelSection(result, provenance),
    knees.length > 1 && kneeSection(result, (rank) => String(rank + 1)),
    columns(mathematics(result, selected)),
    subfront && subfrontPart(result, subfront),
    searchPart(result),
    hint(
      'Method: Giovannelli, Raimundo and Vicente, “Pareto sensitivity, most-changing sub-fronts, and knee ',
      'solutions” (2025), arXiv:2501.16993.',
    ),
  );
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${toMarkup(tag('title', {}, title))}
<style>${PAGE_STYLE}${SECTION_STYLE}</style>
</head>
<body>${toMarkup(page)}</body>
</html>
`;
}
