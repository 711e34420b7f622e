import { Modal, showDialog } from './Modal.tsx';

interface Question<Answer extends string> {
  title: string;
  message: string;
  /** From each answer to its button's text. The last one has the focus, unless it is the dangerous one. */
  answers: Record<Answer, string>;
  dangerous?: NoInfer<Answer>;
}

/** Resolves to undefined for Cancel. */
export function ask<Answer extends string>(question: Question<Answer>): Promise<Answer | undefined> {
  const { title, message, answers, dangerous } = question;
  const all = Object.keys(answers) as Answer[];
  const usual = all.findLast((answer) => answer !== dangerous);
  return showDialog<Answer>((close) => (
    <Modal label={title} className="sheet question" onDismiss={close}>
      <div className="sheet-body">
        <h2>{title}</h2>
        <p className="muted">{message}</p>
      </div>
      <footer>
        <button type="button" className="button" onClick={() => close()}>
          Cancel
        </button>
        <span className="grow" />
        {all.map((answer) => (
          <button
            key={answer}
            type="button"
            className={`button ${answer === usual ? 'primary' : answer === dangerous ? 'danger' : ''}`}
            data-autofocus={answer === usual || undefined}
            onClick={() => close(answer)}
          >
            {answers[answer]}
          </button>
        ))}
      </footer>
    </Modal>
  ));
}
