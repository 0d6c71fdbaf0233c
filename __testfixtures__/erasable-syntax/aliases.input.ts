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
import Shelf = Library.Shelf;
import Title = Library.Title;
import size = Library.size;
import unused = Library.size;

const shelf: Shelf<Book> = { items: [new Book()] };
const title: Title = "Persuasion";
console.log(shelf, title, size);
export {};
