// The host loads HiGHS on demand. Tests call the engine directly, so they have it from the start.
import { loadHighs } from '../src/host/highs';

await loadHighs();
