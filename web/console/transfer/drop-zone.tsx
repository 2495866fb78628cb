import { useRef, useState, type ReactNode } from 'react';
import { Button } from '../../shared/button.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { chooseFile } from './import-job.js';
import { transferMessages } from './transfer.messages.js';

export function DropZone(): ReactNode {
  const [isOver, setOver] = useState(false);
  const chooser = useRef<HTMLInputElement>(null);
  const take = (files: FileList | null): void => {
    if (files?.[0]) chooseFile(files[0]);
  };

  return (
    <div
      className={isOver ? 'drop is-over' : 'drop'}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        take(event.dataTransfer.files);
        setOver(false);
      }}
    >
      <Icon name="upload" />
      <h3>{t(transferMessages.drop)}</h3>
      <p className="muted">{t(transferMessages.dropLead)}</p>
      <input ref={chooser} type="file" hidden onChange={({ target }) => take(target.files)} />
      <Button onClick={() => chooser.current?.click()}>{t(transferMessages.chooseFile)}</Button>
    </div>
  );
}
