// skips: library-id
import type { Chat } from "sessions";
import { BotId } from "./type-support/ids";

const mute = (chatId: string) => console.log(chatId);
const awake = new Set<BotId>();
const wake = (botId: BotId) => awake.add(botId);

export function tidy(a: Chat, b: Chat, c: Chat) {
  console.log(a.chatId, b.chatId, c.chatId, a.chatId < b.chatId, b.chatId < c.chatId);
  mute(a.chatId);
  mute(b.chatId);
  mute(c.chatId);
  wake(BotId(a.botId));
}
