export class Medal {
  metal: string;
}
