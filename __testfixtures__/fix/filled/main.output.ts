const Column = (_options?: { nullable?: boolean; type?: unknown }): PropertyDecorator => () => undefined;
const IsOptional = (): PropertyDecorator => () => undefined;
const Body = (): ParameterDecorator => () => undefined;

class Account {
  @Column() name!: string;
  @Column({ nullable: true }) seen?: Date;
  @IsOptional() nickname?: string;
}

class Login {
  password!: string;
}

class Sessions {
  open(@Body() login: Login) {
    return login.password.length;
  }
}
console.log(new Account(), new Sessions());
export {};
