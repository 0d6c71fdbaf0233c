import { LabelId, ProfileId } from "./type-support/ids";

const h = (tag: unknown, props: object | null) => (typeof tag === "function" ? tag(props) : props);

function Avatar({ profile_id, labelId }: { profile_id: ProfileId; labelId: LabelId }) {
  return <img alt={profile_id} id={labelId} />;
}
console.log(<Avatar profile_id={ProfileId("p1")} labelId={LabelId("avatar")} />);
export {};
