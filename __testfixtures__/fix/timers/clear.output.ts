export class Saver {
  private timer: number | null = null;

  cancel() {
    clearTimeout(this.timer ?? undefined);
    if (this.timer) {
      clearInterval(this.timer);
    }
    this.timer = null;
  }
}

new Saver().cancel();
