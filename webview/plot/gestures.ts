export interface Drag {
  move(to: number[]): void;
  end?(to: number[]): void;
}

/** Positions are in pixels from the element's corner. */
export interface Gestures {
  /** Undefined when the pointer or the focus leaves. */
  hover(at: number[] | undefined): void;
  click(at: number[], shift: boolean): void;
  drag(from: number[]): Drag | undefined;
  /** Whether the key was used. */
  key(event: KeyboardEvent): boolean;
}

/** A press that moves less than this many pixels is a click. */
const SLACK = 4;

export function onGestures(element: HTMLElement, gestures: Gestures): void {
  let pressed: { from: number[]; moved: boolean; drag?: Drag } | undefined;
  const position = ({ clientX, clientY }: PointerEvent): number[] => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  element.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    pressed = { from: position(event), moved: false };
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener('pointermove', (event) => {
    const at = position(event);
    if (!pressed) return gestures.hover(at);
    if (!pressed.moved && Math.hypot(at[0] - pressed.from[0], at[1] - pressed.from[1]) >= SLACK) {
      pressed = { ...pressed, moved: true, drag: gestures.drag(pressed.from) };
    }
    pressed.drag?.move(at);
  });
  element.addEventListener('pointerup', (event) => {
    if (pressed?.moved) pressed.drag?.end?.(position(event));
    else if (pressed) gestures.click(position(event), event.shiftKey);
    pressed = undefined;
  });
  element.addEventListener('pointercancel', () => {
    pressed?.drag?.end?.(pressed.from);
    pressed = undefined;
  });
  for (const name of ['pointerleave', 'blur']) element.addEventListener(name, () => gestures.hover(undefined));
  element.addEventListener('keydown', (event) => {
    if (gestures.key(event)) event.preventDefault();
  });
}
