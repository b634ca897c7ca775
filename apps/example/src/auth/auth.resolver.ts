import { Args, Context, Field, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { PrismaApi } from 'prisma-nestjs';
import { User } from '../generated/nestjs/index.js';
import type { PrismaClient } from '../generated/prisma/client.js';
import { AuthService } from './auth.service.js';
import type { AppContext } from './context.js';

@ObjectType()
export class Login {
  @Field(() => String, { description: 'Send it as the header "Authorization: Bearer <token>".' })
  declare token: string;
}

@Resolver()
export class AuthResolver {
  constructor(
    private readonly auth: AuthService,
    private readonly api: PrismaApi<PrismaClient>,
  ) {}

  /** The schema's validation and the hook that hashes passwords hold here too. */
  @Mutation(() => Login)
  async signUp(
    @Context() context: AppContext,
    @Args('name') name: string,
    @Args('emailAddress') email: string,
    @Args('password') password: string,
  ): Promise<Login> {
    await this.api.for(context).user.create({ data: { name, email, password } });
    return this.login(email, password);
  }

  @Mutation(() => Login)
  login(@Args('emailAddress') email: string, @Args('password') password: string): Promise<Login> {
    return this.auth.logIn(email, password);
  }

  @Query(() => User, { nullable: true, description: 'Whoever is logged in.' })
  me(@Context() { user }: AppContext): User | undefined {
    return user;
  }
}
