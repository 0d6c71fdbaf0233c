const ApiPropertyOptional = (): PropertyDecorator => () => undefined;
const IsOptional = (): PropertyDecorator => () => undefined;

export class SearchDto {
  @ApiPropertyOptional() page: number;
  // The plugin documents this one as required, and would not with a question mark.
  @IsOptional() words: string;
}
