import { overdueLoans } from "./loans";
import { findReader } from "./readers";

async function sendMail(address: string, text: string): Promise<void> {
  if (!address.includes("@")) throw { code: "EBADADDRESS", message: `cannot write to ${address}` };
  console.log(`to ${address}: ${text}`);
}

export async function remindAll(today: number): Promise<void> {
  overdueLoans(today).forEach(async (loan) => {
    const reader = findReader(loan.readerId);
    try {
      await sendMail(reader.email ?? reader.name, `Please return ${loan.bookId}.`);
      loan.remindedDay = today;
    } catch (e: any) {
      if (e.code !== "EBADADDRESS") throw e;
      console.log(`no reminder: ${e.message}`);
    }
  });
}
