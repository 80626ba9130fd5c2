import type { ReactElement } from 'react';
import '../../components/console/console.css';
import { Gallery } from './Gallery';
import { reference } from './reference';
import './stories/layout.css';

export default function GalleryPage(): ReactElement {
  return <Gallery reference={reference} />;
}
