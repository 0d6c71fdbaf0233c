export class Saver {
  private timer: number = null;

  cancel() {
    clearTimeout(this.timer);
    clearInterval(this.timer);
    this.timer = null;
  }
}

new Saver().cancel();
