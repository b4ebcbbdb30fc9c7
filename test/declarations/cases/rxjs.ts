// Operators that two entries export, and subclasses.
import { BehaviorSubject, firstValueFrom, map, type Observer, of, type OperatorFunction } from "rxjs"; // @wrap
import { filter } from "rxjs/operators";

const cups = of(1, 2, 3); //= rxjs.of
const doubled = cups.pipe(map((n) => n * 2)); //= rxjs.Observable.pipe, rxjs.map
//? { module: "rxjs/operators", member: "map" }
filter((n: number) => n > 2); //= rxjs.filter
//? { module: "rxjs", member: "filter" }
//? "rxjs/operators"
doubled.subscribe(() => {}).unsubscribe(); //= rxjs.Observable.subscribe, rxjs.Subscription.unsubscribe
await firstValueFrom(doubled); //= rxjs.firstValueFrom

const level = new BehaviorSubject(0); //= rxjs.BehaviorSubject.constructor
level.next(1); //= rxjs.BehaviorSubject.next
//? { module: "rxjs", class: "Subject", member: "next" }
//! { class: "Observable" }
level.pipe(); //= rxjs.Observable.pipe
//? { class: "BehaviorSubject" }

const unchanged: OperatorFunction<number, number> = (source) => source;
unchanged(cups); //= none: the user's function
const observer: Observer<number> = { next() {}, error() {}, complete() {} };
observer.next(1); //= none: the user's object
