// What each of an import's threads runs. It answers orders in their turn.
import { parentPort } from 'node:worker_threads';
import { atOnce } from '../../names/steps';
import { parcelOf, type ParcelOrder } from './parcels';

parentPort!.on('message', (order: ParcelOrder) => parentPort!.postMessage(atOnce(parcelOf(order))));
