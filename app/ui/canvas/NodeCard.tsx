import type { CSSProperties, ReactElement } from 'react';
import type { NodeSpec } from '../../../src/graph/catalogue.ts';
import { referencesOf } from '../../../src/graph/links.ts';
import type { NodeReport } from '../../../src/graph/report.ts';
import { timeLeftText } from '../../../src/wording.ts';
import { perform } from '../commands/table.ts';
import { givesSolution, hasTab, showTab } from '../dock/store.ts';
import type { Graph, GraphNode } from '../document/graph.ts';
import { describeValue } from '../inspector/values.ts';
import { familyColour, FamilyIcon } from '../palette/FamilyIcon.tsx';
import { duration, scientific, significant } from '../results/common/format.ts';
import { StateIcon, STATES, useStatus, type NodeState } from '../run/status.tsx';
import { useRun, type Activity, type Result } from '../run/store.ts';
import { useView } from '../run/useView.ts';
import { useCard } from './card.ts';
import { keyParams, type Port } from './geometry.ts';
import { portKey, useGestures } from './gestures.ts';
import { hintOn, portColour } from './hints.ts';
import { NodeTitle } from './NodeTitle.tsx';
import { Sparkline } from './Sparkline.tsx';
import { pressSocket } from './wiring.ts';
import './node.css';

interface Props {
  graph: Graph;
  item: GraphNode;
}

export function NodeCard({ graph, item }: Props): ReactElement {
  const { id, node, spec, box } = item;
  const { state, result } = useStatus(item);
  const card = useCard(item, () => (hasTab(id) ? showTab(id) : perform('editNode')));
  const style = { width: box.width, height: box.height, '--color': familyColour(node.type) } as CSSProperties;
  return (
    <div
      className="node"
      data-state={state}
      data-known={!!spec}
      data-cached={result?.report.cached}
      style={style}
      {...card}
    >
      <header title={`${spec?.title ?? node.type} (${id})`}>
        <FamilyIcon type={node.type} />
        <NodeTitle item={item} />
      </header>
      <div className="node-rows">
        {spec ? (
          <Rows graph={graph} item={item} spec={spec} report={result?.report} />
        ) : (
          <div className="node-param">
            <span className="clip mono">{node.type}</span>
          </div>
        )}
      </div>
      <Footer item={item} state={state} result={result} />
    </div>
  );
}

function Rows({ graph, item, spec, report }: Props & { spec: NodeSpec; report?: NodeReport }): ReactElement {
  const { id, node, problems } = item;
  const inputs = Object.entries(spec.inputs);
  const outputs = Object.entries(spec.outputs);
  const isUsed = (port: string): boolean =>
    [...graph.wires.values()].some(({ from }) => from.node === id && from.port === port);

  function input([port, { label, fallback, many }]: (typeof inputs)[number]): ReactElement {
    const wired = referencesOf(node, port).length > 0;
    const standIn = wired ? undefined : (report?.fallbacks?.[port] ?? fallback);
    return (
      <>
        <Socket graph={graph} port={{ node: id, side: 'inputs', port }} wired={wired} many={many} />
        <span
          className="clip grow"
          data-wired={wired}
          data-missing={problems.some((each) => each.input === port)}
        >
          {label}
          {standIn && <em>{standIn}</em>}
        </span>
      </>
    );
  }

  function output([port, { label }]: (typeof outputs)[number]): ReactElement {
    return (
      <>
        <span className="node-output" data-wired={isUsed(port)}>
          {label}
        </span>
        <Socket graph={graph} port={{ node: id, side: 'outputs', port }} wired={isUsed(port)} />
      </>
    );
  }

  return (
    <>
      {Array.from({ length: Math.max(inputs.length, outputs.length) }, (_, row) => (
        <div key={row} className="node-ports">
          {row < inputs.length && input(inputs[row])}
          {row < outputs.length && output(outputs[row])}
        </div>
      ))}
      {keyParams(node, spec).map(([name, value]) => (
        <div key={name} className="node-param" data-invalid={problems.some(({ param }) => param === name)}>
          <span className="clip">{spec.params[name].label}</span>
          <b className="clip">{describeValue(spec.params[name], value)}</b>
        </div>
      ))}
    </>
  );
}

function Socket(props: { graph: Graph; port: Port; wired: boolean; many?: boolean }): ReactElement {
  const { graph, port, wired, many } = props;
  const key = portKey(port);
  const fits = useGestures(
    ({ wiring }) => wiring && (wiring.fitting.has(key) || portKey(wiring.anchor) === key),
  );
  return (
    <span
      className="socket"
      data-side={port.side}
      data-port={port.port}
      data-wired={wired}
      data-many={many}
      data-fits={fits}
      style={{ '--color': portColour(graph, port) } as CSSProperties}
      onPointerDownCapture={(event) => {
        if (event.button !== 0) return;
        event.stopPropagation();
        pressSocket(event, port);
      }}
      {...hintOn(port)}
    />
  );
}

function describeActivity({ progress }: Activity): string {
  const { stage, fraction, iteration, residual, time, secondsLeft } = progress;
  if (time !== undefined)
    return `t = ${significant(time)}${secondsLeft === undefined ? '' : ` · ${timeLeftText(secondsLeft)}`}`;
  if (iteration !== undefined && residual !== undefined) return `${iteration} · ${scientific(residual)}`;
  return `${stage ?? 'Running'}${fraction === undefined ? '' : ` ${Math.round(100 * fraction)}%`}`;
}

function Footer({
  item,
  state,
  result,
}: {
  item: GraphNode;
  state: NodeState;
  result?: Result;
}): ReactElement {
  const activity = useRun((run) => (run.activity?.node === item.id ? run.activity : undefined));
  const report = state === 'done' || state === 'warning' ? result?.report : undefined;
  // A quick solve ends before it reports any progress, so the finished curve comes from its view.
  const view = useView(report && !report.pictorial && givesSolution(item.spec) ? result : undefined);
  const residuals =
    activity?.residuals ?? (view?.kind === 'convergence' ? view.solves[0]?.history.residual : undefined);
  const text = activity ? describeActivity(activity) : (report?.headline ?? STATES[state].label);
  const detail =
    item.problems[0]?.message ?? result?.report.error ?? result?.report.reason ?? report?.warnings[0];
  return (
    <footer title={detail ?? text} style={{ '--letters': text.length } as CSSProperties}>
      <StateIcon state={state} size={12} />
      <span className="clip grow">{item.spec ? text : 'Unknown type'}</span>
      {residuals && <Sparkline residuals={residuals} />}
      {report && (
        <time title={report.cached ? 'Reused from an earlier run' : undefined}>
          {duration(report.seconds)}
        </time>
      )}
    </footer>
  );
}
