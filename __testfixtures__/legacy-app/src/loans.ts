export enum LoanState {
  Out = "out",
  Overdue = "overdue",
  Returned = "returned",
}

export interface Loan {
  bookId: string;
  readerId: string;
  state: LoanState;
  dueDay: number;
  remindedDay: number;
}

const loans = new Map<string, Loan>();

export function lend(bookId: string, readerId: string, today: number): void {
  loans.set(bookId, { bookId, readerId, state: LoanState.Out, dueDay: today + 21, remindedDay: null });
}

export function giveBack(bookId: string): void {
  const loan = loans.get(bookId)!;
  loan.state = LoanState.Returned;
}

export function overdueLoans(today): Loan[] {
  const late = [...loans.values()].filter((loan) => loan.state !== LoanState.Returned && loan.dueDay < today);
  for (const loan of late) loan.state = LoanState.Overdue;
  return late;
}
