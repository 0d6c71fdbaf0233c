namespace Library {
  export class Book {
    title = "Emma";
  }
  export interface Shelf<T> {
    items: T[];
  }
  export type Title = string;
  export const size = 3;
}

import Book = Library.Book;
type Title = Library.Title;
const size = Library.size;

const shelf: Library.Shelf<Book> = { items: [new Book()] };
const title: Title = "Persuasion";
console.log(shelf, title, size);
export {};
