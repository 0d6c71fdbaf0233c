export class Badge {
  title: string;
}
