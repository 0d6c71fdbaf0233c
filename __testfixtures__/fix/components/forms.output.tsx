import { ForwardedRef } from "react";
import { createElement, useRef, useState } from "./runtime";
import { defined } from "./type-support/guards";

const Greeting = ({ text }: { text: string }) => <p>Hello {text}</p>;
const Input = ({ name, ...rest }: { name: string; type?: "text" | "date" }) => <input name={name} {...rest} />;
export const Forwarded = (props: { name: string }, ref: ForwardedRef<Field>) => <input name={props.name} ref={ref} />;
const List = ({ names }: { names: string[] }) => <p>{names.map((name) => name.trim())}</p>;

export function Form(props: { load: () => Promise<string[]> }) {
  const field = useRef<Field>(null);
  const [names, setNames] = useState<string[]>([]);
  void props.load().then(setNames);
  return (
    <p onClick={() => defined(field.current).focus()}>
      <Greeting text="Ada" />
      <Input name="born" type="date" />
      <List names={["a"]} />
      <input ref={field} name={names.join()} />
    </p>
  );
}
