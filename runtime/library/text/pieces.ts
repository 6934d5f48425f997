import { type Budget, Bytes } from '../../budget/budget.js';

const PIECE_BYTES = 8;

/** A text that is put together from pieces, each paid for as it comes. */
export class Pieces {
  private readonly pieces: string[] = [];

  constructor(private readonly budget: Budget) {
    budget.charge(6);
    budget.allocate(Bytes.Object);
  }

  add(piece: string): void {
    const { budget } = this;
    budget.charge(2 + (piece.length >> 4));
    if (piece === '') return;
    budget.touch(piece);
    budget.allocate(PIECE_BYTES + piece.length * Bytes.Character);
    this.pieces.push(piece);
  }

  join(): string {
    return this.pieces.join('');
  }
}
