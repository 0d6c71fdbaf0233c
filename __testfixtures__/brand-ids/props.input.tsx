const h = (tag: unknown, props: object | null) => (typeof tag === "function" ? tag(props) : props);

function Avatar({ profile_id, labelId }: { profile_id: string; labelId: string }) {
  return <img alt={profile_id} id={labelId} />;
}
const Card = ({ profileId }: { profileId: string }) => <Avatar profile_id={profileId} labelId="card" />;
const Dialog = ({ contentId }: { contentId: string }) => <div {...{ "aria-describedby": contentId }} />;
console.log(<Dialog contentId="welcome" />);
console.log(<Card profileId="p1" />);
export {};
