// skips: library-id
import type { Chat } from "sessions";

const mute = (chatId: string) => console.log(chatId);
const awake = new Set<string>();
const wake = (botId: string) => awake.add(botId);

export function tidy(a: Chat, b: Chat, c: Chat) {
  console.log(a.chatId, b.chatId, c.chatId, a.chatId < b.chatId, b.chatId < c.chatId);
  mute(a.chatId);
  mute(b.chatId);
  mute(c.chatId);
  wake(a.botId);
}
