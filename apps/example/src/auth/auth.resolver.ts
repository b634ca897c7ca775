import { Args, Context, Field, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { User } from '../generated/nestjs/index.js';
import { AuthService } from './auth.service.js';
import type { AppContext } from './context.js';

@ObjectType()
export class Login {
  @Field(() => String, { description: 'Send it as the header "Authorization: Bearer <token>".' })
  declare token: string;
}

@Resolver()
export class AuthResolver {
  constructor(private readonly auth: AuthService) {}

  @Mutation(() => Login)
  async login(
    @Args('emailAddress') email: string,
    @Args('password') password: string,
  ): Promise<Login> {
    return { token: await this.auth.logIn(email, password) };
  }

  @Query(() => User, { nullable: true, description: 'Whoever is logged in.' })
  me(@Context() { user }: AppContext): User | undefined {
    return user;
  }
}
