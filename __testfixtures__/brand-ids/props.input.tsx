const h = (tag: unknown, props: object | null) => (typeof tag === "function" ? tag(props) : props);

function Avatar({ profile_id, labelId }: { profile_id: string; labelId: string }) {
  return <img alt={profile_id} id={labelId} />;
}
console.log(<Avatar profile_id="p1" labelId="avatar" />);
export {};
