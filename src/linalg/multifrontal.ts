import { type AssemblyTree, type Groups, groupsOf } from './assembly-tree';
import { type Factors, Front } from './front';

/** No front takes over more unstable pivots than this from its children, or it could grow without end. */
const MOST_WAITING = 12;

/**
 * L D Lᵀ by the multifrontal method (Duff and Reid, 1983). A pivot that would be unstable waits for a later front,
 * where it can be paired.
 */
export class Multifrontal {
  private readonly tree: AssemblyTree & Groups;
  private readonly front: Front;
  /** For each group: how many blocks on the stack are its children's, and how many pivots wait in them. */
  private readonly blocks: Int32Array;
  private readonly waiting: Int32Array;
  /** Where an index stands in the front. Stale entries are told by looking there. */
  private readonly position: Int32Array;
  /** The same for the indices of the block that is being added. */
  private readonly places: Int32Array;
  /** What is left of each front: its indices followed by their count, and its lower triangle. */
  private indexStack = new Int32Array(256);
  private valueStack = new Float64Array(256);
  private indexTop = 0;
  private valueTop = 0;

  constructor(
    tree: AssemblyTree,
    private readonly factors: Factors,
  ) {
    this.tree = { ...tree, ...groupsOf(tree) };
    this.front = new Front(tree.order.length, factors);
    this.blocks = new Int32Array(this.tree.groupStart.length);
    this.waiting = new Int32Array(this.tree.groupStart.length);
    this.position = new Int32Array(tree.order.length);
    this.places = new Int32Array(tree.order.length);
  }

  /** `values` must be zero in the rows and columns that are not `included`. */
  factor(values: Float64Array, included: Uint8Array, mostNegatives: number): void {
    const { front, blocks, waiting } = this;
    const { order, groupStart, groupParent } = this.tree;
    this.factors.reset();
    this.indexTop = this.valueTop = 0;
    blocks.fill(0);
    waiting.fill(0);
    for (let g = 0; g < groupParent.length && this.factors.negatives <= mostNegatives; g++) {
      const parent = groupParent[g];
      front.size = 0;
      for (let k = groupStart[g]; k < groupStart[g + 1]; k++) if (included[order[k]]) this.enter(order[k]);
      if (front.size === 0) {
        blocks[parent] += blocks[g];
        waiting[parent] += waiting[g];
        continue;
      }
      this.listIndices(g, values);
      this.assemble(g, values, included);
      front.eliminate(front.size === front.summed ? 0 : Math.max(0, MOST_WAITING - waiting[parent]));
      if (front.done === front.size) continue;
      this.pushRest();
      blocks[parent]++;
      waiting[parent] += front.summed - front.done;
    }
  }

  private enter(index: number): void {
    const { front, position } = this;
    if (position[index] < front.size && front.indices[position[index]] === index) return;
    position[index] = front.size;
    front.indices[front.size++] = index;
  }

  /** After the group's own indices come the pivots that have waited, and then all that these touch. */
  private listIndices(g: number, values: Float64Array): void {
    const { front, indexStack } = this;
    const { place, groupStart, entryStart, entry, other } = this.tree;
    const end = groupStart[g + 1];
    if (this.waiting[g] > 0) this.enterFromBlocks(g, place, end, indexStack);
    front.summed = front.size;
    this.enterFromBlocks(g, place, place.length, indexStack);
    for (let p = entryStart[groupStart[g]], last = entryStart[end]; p < last; p++)
      if (values[entry[p]] !== 0) this.enter(other[p]);
  }

  private enterFromBlocks(g: number, place: Int32Array, before: number, indexStack: Int32Array): void {
    for (let block = 0, top = this.indexTop; block < this.blocks[g]; block++) {
      const bottom = top - 1 - indexStack[top - 1];
      for (let p = bottom; p < top - 1; p++) if (place[indexStack[p]] < before) this.enter(indexStack[p]);
      top = bottom;
    }
  }

  private assemble(g: number, values: Float64Array, included: Uint8Array): void {
    const { front, position, places, indexStack, valueStack } = this;
    const { order, groupStart, entryStart, entry, other } = this.tree;
    front.clear();
    for (let k = groupStart[g]; k < groupStart[g + 1]; k++) {
      if (!included[order[k]]) continue;
      const own = position[order[k]];
      front.add(own, own, values[order[k]]);
      for (let p = entryStart[k]; p < entryStart[k + 1]; p++)
        if (values[entry[p]] !== 0) front.add(own, position[other[p]], values[entry[p]]);
    }
    for (let block = 0; block < this.blocks[g]; block++) {
      const top = this.indexTop - 1;
      const count = indexStack[top];
      this.indexTop = top - count;
      for (let j = 0; j < count; j++) places[j] = position[indexStack[top - count + j]];
      front.addBlock(places, count, valueStack, (this.valueTop -= (count * (count + 1)) >> 1));
    }
  }

  private pushRest(): void {
    const { size, done, indices, matrix } = this.front;
    const count = size - done;
    if (this.indexTop + count >= this.indexStack.length || this.valueTop + count * count > this.valueStack.length)
      this.growStacks(count);
    const { indexStack, valueStack } = this;
    let at = this.valueTop;
    for (let j = done; j < size; j++) {
      indexStack[this.indexTop++] = indices[j];
      for (let i = j; i < size; i++) valueStack[at++] = matrix[j * size + i];
    }
    indexStack[this.indexTop++] = count;
    this.valueTop = at;
  }

  private growStacks(count: number): void {
    const { indexStack, valueStack } = this;
    (this.indexStack = new Int32Array(Math.max(indexStack.length, 2 * (this.indexTop + count + 1)))).set(indexStack);
    (this.valueStack = new Float64Array(Math.max(valueStack.length, 2 * (this.valueTop + count * count)))).set(
      valueStack,
    );
  }
}
