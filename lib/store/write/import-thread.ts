// What each of an import's threads runs.
import { answerCalls } from '../../flow/thread-calls';
import { atOnce } from '../../names/steps';
import { parcelOf, type ParcelOrder } from './parcels';

answerCalls((order: ParcelOrder) => atOnce(parcelOf(order)));
