import { BadRequestException, Body, Controller, HttpCode, Post } from '@nestjs/common';
import { ApiOkResponse, ApiProperty, ApiTags, ApiUnauthorizedResponse } from '@nestjs/swagger';
import { AuthService } from './auth.service.js';

class Credentials {
  @ApiProperty({ example: 'secretary@example.org' })
  declare emailAddress: string;

  @ApiProperty({ format: 'password' })
  declare password: string;
}

class Session {
  @ApiProperty({ description: 'Send it as the header "Authorization: Bearer <token>".' })
  declare token: string;

  @ApiProperty({ type: 'integer' })
  declare userId: number;
}

@ApiTags('Login')
@Controller('login')
export class AuthController {
  constructor(private readonly auth: AuthService) {}

  @Post()
  @HttpCode(200)
  @ApiOkResponse({ type: Session })
  @ApiUnauthorizedResponse({ description: 'The address or the password is wrong.' })
  logIn(@Body() body: Credentials): Promise<Session> {
    if (typeof body?.emailAddress !== 'string' || typeof body.password !== 'string')
      throw new BadRequestException('The body must be JSON, with emailAddress and password.');
    return this.auth.logIn(body.emailAddress, body.password);
  }
}
