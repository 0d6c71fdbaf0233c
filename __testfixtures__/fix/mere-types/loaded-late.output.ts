export class Trophy {
  year?: number;
}
