import { strToU8, zipSync } from 'fflate';

const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const STRINGS =
  '<sst><si><t>part</t></si><si><r><t>ma</t></r><r><t>ss</t></r><rPh><t>x</t></rPh></si>' +
  '<si><t>R&amp;D</t></si><si><t/></si></sst>';
/** Styles 1 to 4 are a percentage, a built-in date, a date of the user's own, and a number with a unit. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>
<numFmt numFmtId="165" formatCode="[Red]0.0 &quot;m&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${[0, 9, 14, 164, 165].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;

/** A sheet whose name starts with a dot is hidden. */
export function workbook(sheets: Record<string, string | Uint8Array>) {
  const names = Object.keys(sheets);
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${TYPES}/${type}" Target="${target}"/>`;
  const entry = (name: string, k: number) =>
    `<sheet name="${name}" r:id="s${k}" state="${name[0] === '.' ? 'hidden' : 'visible'}"/>`;
  const links = names.map((_, k) => link(`s${k}`, 'worksheet', `/xl/w${k}.xml`)).join('');
  const content = (rows: string | Uint8Array) =>
    typeof rows === 'string' ? strToU8(`<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`) : rows;
  const parts = {
    'xl/workbook.xml': strToU8(`<workbook><sheets>${names.map(entry).join('')}</sheets></workbook>`),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships>${links}${link('a', 'sharedStrings', 't.xml')}${link('b', 'styles', 's.xml')}</Relationships>`,
    ),
    'xl/t.xml': strToU8(STRINGS),
    'xl/s.xml': strToU8(STYLES),
    ...Object.fromEntries(names.map((name, k) => [`xl/w${k}.xml`, content(sheets[name])])),
  };
  return zipSync(parts, { level: 1 });
}
