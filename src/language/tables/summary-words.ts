/** As spreadsheets label their totals, and as people do, in the main languages. */
const TOTALS = [
  'grand totals?|sub-? ?totals?|total g[eé]n[eé]ral|total geral|(?:sub)?totale(?: complessivo| generale)?|totals?',
  'totaux|sous-total|(?:gesamt|zwischen)?summe|(?:gesamt|teil)ergebnis|(?:ins)?gesamt|(?:eind|sub)?totaal',
  'totalt|totalsumma|hovedtotal|i alt|(?:kaikki )?yhteensä|razem|ogółem|suma końcowa|celkem|(?:celkový )?součet',
  'összesen|végösszeg|(?:genel |ara )?toplam|(?:общий )?итого?|всего|разом|усього|σύνολο|γενικό άθροισμα',
  'المجموع|الإجمالي|סה["״]כ|कुल|tổng cộng',
].join('|');
/** These are as often a name or a kind of thing. */
const PERHAPS_TOTALS = 'sum|suma|soma|somme|somma|summa|сумма|ergebnis|jumlah|tổng|overall|all|Σ|∑';
const AVERAGES =
  'averages?|avg|mean|mittelwert|(?:gesamt)?durchschnitt|Ø|moyenne|m[eé]dia|promedio|gemiddelde?|medel(?:värde)?|' +
  'gennemsnit|keskiarvo|średnia|průměr|átlag|ortalama|среднее';
/** In scripts that put no spaces between words. */
const JOINED_TOTALS = '合計|総計|小計|集計|合计|总计|小计|汇总|總計|총합계|합계|총계|소계|ผลรวม|รวม';
const JOINED_AVERAGES = '平均|평균';

function within(words: string, joined = '(?!)'): RegExp {
  return new RegExp(`(?<![\\p{L}\\p{N}])(?:${words})(?![\\p{L}\\p{N}])|${joined}`, 'iu');
}

const ANY = within(`${TOTALS}|${PERHAPS_TOTALS}|${AVERAGES}`, `${JOINED_TOTALS}|${JOINED_AVERAGES}`);
const TOTAL = within(TOTALS, JOINED_TOTALS);
const AVERAGE = within(AVERAGES, JOINED_AVERAGES);
const LONGEST_LABEL = 80;

export interface SummaryWord {
  word: string;
  kind: 'total' | 'perhaps' | 'average';
  /** Whether the label is that word alone, as against `East Total`. */
  isAlone: boolean;
}

/** The word by which a label may mark a row of totals or averages. */
export function summaryWordIn(label: string): SummaryWord | undefined {
  const any = label.length <= LONGEST_LABEL ? ANY.exec(label) : null;
  if (!any) return undefined;
  const [total, average] = [TOTAL.exec(label), AVERAGE.exec(label)];
  const [word] = average ?? total ?? any;
  const isAlone = label.replace(/^[\s*([]+|[\s:.*)\]]+$/g, '').length === word.length;
  return { word: word.toLowerCase(), kind: average ? 'average' : total ? 'total' : 'perhaps', isAlone };
}
