import { ReactNode } from "react";
import { createElement, memo, useState } from "./runtime";

const Badge = ({ count }: { count: number }) => <p>{count + 1}</p>;

interface CardProps {
  title: string;
  isOpen: boolean;
  size?: number;
  onClose: (size: number) => void;
  children?: ReactNode;
}

/** Its own comment stays with it. */
export function Card({ title, isOpen, size = 2, onClose, children = null }: CardProps) {
  return (
    <p title={title} onClick={() => onClose(size)}>
      {isOpen ? children : <Badge key="closed" count={size} />}
    </p>
  );
}

const Author = memo((props: { role: string; user: { name: ReactNode } }) => {
  const { user } = props;
  return <p title={props.role}>{user.name}</p>;
});

export function Page() {
  const [width, setWidth] = useState(1);
  const resize = (next: number) => setWidth(next);
  const user = { name: "Ada", street: "High Street", city: "Leeds", zip: "LS1", age: 36, posts: 2, isStaff: true };
  return (
    <Card title="First" isOpen size={width} onClose={resize}>
      <Card title="Second" isOpen={false} onClose={(size: number) => console.log(size)}>
        <Author role="owner" user={user} />
      </Card>
    </Card>
  );
}

export function News(answer: string) {
  const [items, setItems] = useState<{ source: string; score: number }[]>([]);
  setItems(JSON.parse(answer));
  return items.map((item) => <p title={item.source}>{item.score.toFixed(1)}</p>);
}

console.log(JSON.stringify(Page()));
