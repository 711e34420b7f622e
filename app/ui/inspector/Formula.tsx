import katex from 'katex';
import { useLayoutEffect, useRef, type ReactElement } from 'react';
import 'katex/dist/katex.min.css';

const SMALLEST_SCALE = 0.72;

/** TeX from the catalogue, shrunk a little if that makes it fit. A project's own text never comes here. */
export function Formula({ tex }: { tex: string }): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    // Several equations on one line would not fit the inspector, so each may start a line of its own.
    katex.render(`\\displaystyle ${tex.replace(/\\q?quad\b/g, '\\quad\\allowbreak ')}`, element, {
      throwOnError: false,
    });
    const fit = (): void => {
      element.style.fontSize = '';
      element.style.fontSize = `${Math.max(element.clientWidth / element.scrollWidth - 0.02, SMALLEST_SCALE)}em`;
    };
    fit();
    void document.fonts.ready.then(fit);
  }, [tex]);
  return (
    <div className="formula">
      <div ref={ref} />
    </div>
  );
}
