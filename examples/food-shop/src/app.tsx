import type { ReactNode } from 'react';
import { Basket, useBasket } from './basket';
import { Login } from './login';
import { Menu } from './menu';
import { Profile } from './profile';

export function App(): ReactNode {
  const basket = useBasket();
  return (
    <>
      <header>
        <h1>Food shop</h1>
        <Login />
      </header>
      <main>
        <Profile />
        <Menu onPick={basket.add} />
        <Basket {...basket} />
      </main>
    </>
  );
}
