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

export const portOf = (env: { PORT?: string }) => parseInt(env.PORT ?? "", 10) || 80;
console.log(portOf({}), portOf({ PORT: "81" }));
