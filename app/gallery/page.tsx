import type { Metadata } from 'next';
import type { ReactElement } from 'react';
import { Gallery } from './Gallery';
import { reference } from './reference';

export const metadata: Metadata = { title: 'Gallery' };

export default function GalleryPage(): ReactElement {
  return <Gallery reference={reference} />;
}
