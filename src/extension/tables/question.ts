import * as vscode from 'vscode';

export interface Offer<T> extends vscode.QuickPickItem {
  value: T;
}

export interface Question<T> {
  title: string;
  prompt: string;
  /** Until they come, the list shows as busy. `signal` tells that the user has stopped waiting. */
  offers(signal: AbortSignal): Offer<T>[] | Promise<Offer<T>[]>;
  /** If present, any number can be ticked, and these are at first. */
  ticked?: readonly T[];
  /** Why an answer will not do. */
  objection?(answer: T[]): string | undefined;
  canGoBack?: boolean;
  /** Whether a single offer is the answer, without asking. */
  takesLoneOffer?: boolean;
}

/** Asks in a quick pick. Undefined if the user cancels. */
export async function ask<T>(question: Question<T>): Promise<T[] | 'back' | undefined> {
  const { title, prompt, ticked, canGoBack } = question;
  const list = vscode.window.createQuickPick<Offer<T>>();
  const stop = new AbortController();
  list.title = title;
  list.placeholder = prompt;
  list.busy = true;
  list.canSelectMany = ticked !== undefined;
  // The user may well look at the table before answering.
  list.ignoreFocusOut = true;
  list.buttons = canGoBack ? [vscode.QuickInputButtons.Back] : [];
  try {
    return await new Promise((resolve, reject) => {
      list.onDidHide(() => resolve(undefined));
      list.onDidTriggerButton(() => resolve('back'));
      list.onDidAccept(() => {
        const answer = list.selectedItems.map(({ value }) => value);
        if (list.busy || (!ticked && answer.length === 0)) return;
        const objection = question.objection?.(answer);
        if (objection) list.title = objection;
        else resolve(answer);
      });
      const present = (offers: Offer<T>[]): void => {
        if (stop.signal.aborted) return;
        if (question.takesLoneOffer && offers.length === 1) return resolve([offers[0].value]);
        list.items = offers;
        if (ticked) list.selectedItems = offers.filter(({ value }) => ticked.includes(value));
        list.busy = false;
        list.show();
      };
      const offers = question.offers(stop.signal);
      if (Array.isArray(offers)) return present(offers);
      list.show();
      offers.then(present, reject);
    });
  } finally {
    stop.abort();
    list.dispose();
  }
}

/** A quick pick draws `$(name)` as an icon, and has one line for each text. */
export function plain(text: string): string {
  return text.replace(/\s+/g, ' ').replaceAll('$(', '$\u200b(');
}
