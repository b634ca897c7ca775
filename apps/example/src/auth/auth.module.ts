import { randomBytes } from 'node:crypto';
import { Module } from '@nestjs/common';
import { JwtModule } from '@nestjs/jwt';
import { DatabaseModule } from '../database/database.module.js';
import { AuthResolver } from './auth.resolver.js';
import { AuthService } from './auth.service.js';

@Module({
  imports: [
    DatabaseModule,
    JwtModule.register({
      // Without JWT_SECRET, a restart logs everyone out.
      secret: process.env.JWT_SECRET || randomBytes(32).toString('hex'),
      signOptions: { expiresIn: '8h' },
      verifyOptions: { algorithms: ['HS256'] },
    }),
  ],
  providers: [AuthService, AuthResolver],
  exports: [AuthService],
})
export class AuthModule {}
