// skips: decorator-metadata
const column = (): PropertyDecorator => () => {};
enum Role { Admin = "admin", Guest = "guest" }

export class Member {
  @column() role: Role = Role.Guest;
}
console.log(new Member().role);
