const Library = (() => {
  class Book {
    title = "Emma";
  }
  const size = 3;
  return { Book, size } as const;
})();

namespace Library {
  export interface Shelf<T> {
    items: T[];
  }
  export type Title = string;
  export type Book = InstanceType<typeof Library.Book>;
}

const Book = Library.Book;
type Book = Library.Book;
type Title = Library.Title;
const size = Library.size;

const shelf: Library.Shelf<Book> = { items: [new Book()] };
const title: Title = "Persuasion";
console.log(shelf, title, size);
export {};
