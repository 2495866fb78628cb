import { Component, type ReactNode } from 'react';

interface Props {
  /** At the top of a list, new rows should push the others down. */
  isAtStart: boolean;
  children: ReactNode;
}

interface Place {
  row: Element;
  top: number;
}

/** Keeps the rows that are in view where they are, while others come and go above them. Only a class can measure just before React draws. */
export class KeepsPlace extends Component<Props> {
  private element: HTMLDivElement | null = null;

  override getSnapshotBeforeUpdate(before: Props): Place[] {
    if (before.isAtStart && scrollY === 0) return [];
    return Array.from(this.element?.querySelectorAll('tbody tr') ?? [])
      .map((row) => ({ row, top: row.getBoundingClientRect().top }))
      .filter(({ top }) => top >= 0 && top < innerHeight);
  }

  override componentDidUpdate(_props: Props, _state: unknown, places: Place[]): void {
    const place = places.find(({ row }) => row.isConnected);
    if (place) scrollBy(0, place.row.getBoundingClientRect().top - place.top);
  }

  override render(): ReactNode {
    return (
      <div className="panel list" ref={(element) => void (this.element = element)}>
        {this.props.children}
      </div>
    );
  }
}
