import { ProfileId } from "./type-support/ids";

const h = (tag: unknown, props: object | null) => (typeof tag === "function" ? tag(props) : props);

function Avatar({ profile_id, labelId }: { profile_id: ProfileId; labelId: string }) {
  return <img alt={profile_id} id={labelId} />;
}
const Dialog = ({ contentId }: { contentId: string }) => <div {...{ "aria-describedby": contentId }} />;
console.log(<Dialog contentId="welcome" />);
console.log(<Avatar profile_id={ProfileId("p1")} labelId="avatar" />);
export {};
