export class Saver {
  private timer: number | null = null;

  cancel() {
    clearTimeout(this.timer ?? undefined);
    this.timer = null;
  }
}

new Saver().cancel();
