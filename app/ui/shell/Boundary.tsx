import { Component, type ReactNode } from 'react';
import { messageOf } from '../dialogs/Toasts.tsx';

/** Keeps a fault in one panel from taking the others with it, so that the project can still be saved. */
export class Boundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    return (
      <div className="empty" role="alert">
        <h3>This panel could not be drawn</h3>
        <p>It is a fault of ours, and your project is unharmed: {this.state.message}</p>
        <button type="button" className="button" onClick={() => this.setState({ message: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}
