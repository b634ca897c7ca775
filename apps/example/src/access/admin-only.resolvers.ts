import { UseGuards } from '@nestjs/common';
import { DeleteManyUserResolver, DeleteUserResolver } from '../generated/nestjs/index.js';
import { AdminGuard } from './guards.js';

// Each takes its operation over from the Crud resolver, and guards the same nested write too.

@UseGuards(AdminGuard)
export class AdminDeleteUserResolver extends DeleteUserResolver {}

@UseGuards(AdminGuard)
export class AdminDeleteManyUserResolver extends DeleteManyUserResolver {}
