import { createElement, useRef, useState } from "./runtime";

const Greeting = ({ text }) => <p>Hello {text}</p>;
const Input = ({ name, ...rest }) => <input name={name} {...rest} />;
export const Forwarded = (props: { name: string }, ref) => <input name={props.name} ref={ref} />;
const List = ({ names }) => <p>{names.map((name) => name.trim())}</p>;

export function Form(props: { load: () => Promise<string[]> }) {
  const field = useRef(null);
  const [names, setNames] = useState([]);
  void props.load().then(setNames);
  return (
    <p onClick={() => field.current.focus()}>
      <Greeting text="Ada" />
      <Input name="born" type="date" />
      <List names={["a"]} />
      <input ref={field} name={names.join()} />
    </p>
  );
}
