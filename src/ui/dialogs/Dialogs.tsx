import { X } from 'lucide-react';
import { type ComponentType, type ReactNode, lazy } from 'react';
import { Dialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { type DialogName, useStore } from '../../state/store.ts';
import { Later } from '../parts/Later.tsx';
import { IconButton } from '../parts/controls.tsx';
import { DraftList } from './DraftList.tsx';
import { Gallery } from './Gallery.tsx';
import { OptionsForm } from './OptionsForm.tsx';
import { ShareForm } from './ShareForm.tsx';
import './dialogs.css';

const DIALOGS: Record<DialogName, { title: string; Content: ComponentType }> = {
  examples: { title: 'Examples', Content: Gallery },
  drafts: { title: 'Drafts', Content: DraftList },
  options: { title: 'Options', Content: OptionsForm },
  share: { title: 'Share', Content: ShareForm },
  help: { title: 'Help', Content: lazy(() => import('../help/Help.tsx')) },
};

const close = (): void => useStore.setState({ dialog: undefined });

export default function Dialogs(): ReactNode {
  const name = useStore(({ dialog }) => dialog);
  if (!name) return null;
  const { title, Content } = DIALOGS[name];
  return (
    <ModalOverlay className="backdrop" isOpen isDismissable onOpenChange={close}>
      <Modal className={`modal popup modal-${name}`}>
        <Dialog className="dialog">
          <div className="dialog-head">
            <Heading slot="title">{title}</Heading>
            <IconButton label="Close" onClick={close}>
              <X aria-hidden />
            </IconButton>
          </div>
          <Later fallback={null}>
            <Content />
          </Later>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
