import "reflect-metadata";
import { type CallHandler, Controller, Get, Injectable, Module, Param } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { from, lastValueFrom } from "rxjs";
import { announce, loadOrders, render } from "./shop.js";

@Injectable()
class Orders {
  async of(user: string) {
    return await loadOrders(user);
  }
}

@Controller("api/users")
class Users {
  constructor(private readonly orders: Orders) {}

  @Get(":name")
  async find(@Param("name") name: string) {
    return await this.orders.of(name);
  }
}

@Controller()
class Rest {
  @Get("teams/:team/members/:name")
  member() {
    return [];
  }

  @Get("report")
  report() {
    return render(300);
  }

  @Get("files/*path")
  file() {
    return [];
  }

  @Get("fail/:reason")
  async fail() {
    throw new Error("planted");
  }
}

@Module({ controllers: [Users, Rest], providers: [Orders] })
class App {}

const app = await NestFactory.create(App, { logger: false });
app.useGlobalGuards({ canActivate: async () => true });
app.useGlobalInterceptors({
  async intercept(_context, next: CallHandler) {
    return from([await lastValueFrom(next.handle())]);
  },
});
announce(await app.listen(0, "127.0.0.1"));
