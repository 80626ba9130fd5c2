export interface NameTradition {
  /** The share of households. */
  share: number;
  /** Commoner names come first in each list. */
  surnames: string[];
  women: string[];
  men: string[];
  /** The share of households that have two surnames, and what joins them. */
  doubleSurnames?: { share: number; joiner: string };
  middleNames?: boolean;
}

const list = (text: string): string[] => text.split(',').map((name) => name.trim());

export const NAME_TRADITIONS: NameTradition[] = [
  {
    share: 0.64,
    middleNames: true,
    doubleSurnames: { share: 0.03, joiner: '-' },
    surnames: list(`Smith, Johnson, Williams, Brown, Jones, Miller, Davis, Wilson, Anderson, Taylor, Thomas, Moore,
      Jackson, Martin, Thompson, White, Harris, Clark, Lewis, Lee, Robinson, Walker, Young, Allen, King, Wright, Scott,
      Hill, Green, Adams, Nelson, Baker, Hall, Campbell, Mitchell, Carter, Roberts, Phillips, Evans, Turner, Parker,
      Edwards, Collins, Stewart, Morris, Murphy, Cook, Rogers, Morgan, Cooper, Peterson, Bailey, Reed, Kelly, Howard,
      Ward, Watson, Brooks, Bennett, Gray, Hughes, Price, Myers, Foster, Ross, Powell, Sullivan, Russell, Fisher,
      Henderson, Coleman, Graham, Wallace, Hayes, Gibson, McDonald, Marshall, Owens, Kennedy, O'Brien, Schmidt, Meyer,
      Hansen, Wagner, Olson, Cohen, Schneider, O'Connor, McCarthy, Snyder, Larson, Hoffman, Carlson, Jensen, Reid,
      Clarke, Greene, Browne, Stuart, Smyth, Thomson, Johnston, Petersen, Andersen, Hanson, Meier, Schmitt, Fischer,
      MacDonald, O'Neill, Fitzgerald, Gallagher, Callahan, Donovan, Whitaker, Sutherland, Caldwell, Holloway, Prescott,
      Ashworth, Thornton, Underwood, Vaughn, Yates, Zimmerman, Quinn, Ingram, Abbott, Barlow, Chandler, Dalton,
      Ellison, Farley, Gilmore, Hartley, Irwin, Jarvis, Kirby, Lowell, Mercer, Norwood, Ogden, Pratt, Radcliffe,
      Sheldon, Talbot, Upton, Vance, Winslow, Kowalski, Novak, Russo, Esposito, Romano, D'Angelo, DiMaggio, De Luca,
      Goldberg, Shapiro, Rosenthal, Katz, Van Dyke, Van der Meer, St. James, LeBlanc, Thibodeaux, Beauchamp,
      Papadopoulos, Lindgren, Szymanski, Knight, Leigh, Pfeiffer, Schaefer, Schumacher, Featherstone`),
    women: list(`Mary, Jennifer, Elizabeth, Patricia, Linda, Sarah, Jessica, Susan, Barbara, Karen, Emily, Lisa, Nancy,
      Margaret, Ashley, Michelle, Amanda, Kimberly, Melissa, Deborah, Stephanie, Rebecca, Laura, Katherine, Amy, Angela,
      Anna, Emma, Nicole, Samantha, Christine, Rachel, Catherine, Heather, Julie, Olivia, Victoria, Lauren, Megan,
      Hannah, Sara, Kathryn, Danielle, Abigail, Grace, Natalie, Diane, Janet, Jane, Ruth, Alexandra, Theresa, Judith,
      Jacqueline, Kristen, Kristin, Caitlin, Kaitlyn, Erin, Morgan, Jordan, Chloe, Zoe, Eleanor, Dorothy, Frances,
      Tamika, Keisha, Imani, Siobhan, Bridget, Gwendolyn, Penelope, Mary Beth, Anne-Marie, Beatrice, Josephine`),
    men: list(`James, Michael, Robert, John, David, William, Richard, Joseph, Thomas, Christopher, Daniel, Charles,
      Matthew, Anthony, Mark, Steven, Andrew, Paul, Joshua, Kevin, Brian, Timothy, Jason, Edward, Jeffrey, Ryan, Jacob,
      Nicholas, Eric, Jonathan, Stephen, Benjamin, Samuel, Gregory, Alexander, Patrick, Kenneth, Ronald, Donald, George,
      Henry, Nathan, Zachary, Peter, Sean, Shawn, Bryan, Erik, Marc, Geoffrey, Philip, Phillip, Lawrence, Theodore,
      Frederick, Albert, Eugene, Walter, Ethan, Noah, Liam, Owen, Lee, Morgan, Jordan, Darnell, Malik, Jamal, DeShawn,
      Terrence, Vincent, Leonard, Russell, Isaac, Declan, Bartholomew`),
  },
  {
    share: 0.17,
    middleNames: true,
    doubleSurnames: { share: 0.2, joiner: ' ' },
    surnames: list(`García, Rodríguez, Martinez, Hernández, Lopez, González, Pérez, Sanchez, Ramírez, Torres, Flores,
      Rivera, Gómez, Díaz, Cruz, Reyes, Morales, Ortiz, Gutiérrez, Chávez, Ramos, Ruiz, Mendoza, Álvarez, Castillo,
      Jiménez, Vásquez, Muñoz, Peña, Núñez, Gonzales, Vazquez, de la Rosa, del Río, Ibáñez, Quiñones, Xavier, da Silva`),
    women: list(`María, Ana, Sofía, Isabel, Carmen, Rosa, Gabriela, Daniela, Lucía, Elena, Adriana, Guadalupe, Verónica,
      Alejandra, Valentina, Ximena, Inés, Marisol, María José, Concepción, Dolores, Yesenia`),
    men: list(`José, Juan, Luis, Carlos, Jesús, Miguel, Jorge, Antonio, Francisco, Alejandro, Manuel, Ricardo, Eduardo,
      Javier, Diego, Andrés, Raúl, Guillermo, Ignacio, Joaquín, Juan Pablo, João`),
  },
  {
    share: 0.035,
    surnames: list('Patel, Singh, Shah, Kumar, Sharma, Gupta, Reddy, Iyer, Desai, Chatterjee, Krishnamurthy'),
    women: list('Priya, Anjali, Neha, Deepa, Lakshmi, Kavita, Pooja, Sunita, Meera, Aishwarya, Shruti'),
    men: list('Raj, Amit, Sanjay, Vikram, Arjun, Rahul, Suresh, Anil, Karthik, Harpreet, Venkatesh'),
  },
  {
    share: 0.035,
    surnames: list('Chen, Wang, Li, Kim, Zhang, Liu, Park, Wong, Wu, Huang, Choi, Tanaka, Xu, Yamamoto'),
    women: list('Mei, Jing, Grace, Yan, Xiaoling, Min-ji, Hui, Yuki, Amy, Soo-jin'),
    men: list('Wei, Jun, David, Ming, Hao, Jianguo, Ji-hoon, Kenji, Kevin, Hiroshi'),
  },
  {
    share: 0.03,
    surnames: list('王, 李, 张, 刘, 陈, 杨, 黄, 赵, 周, 吴, 林, 曾, 单, 欧阳'),
    women: list('芳, 静, 丽, 秀英, 晓燕, 小燕, 雅婷, 欣怡, 美玲, 雪梅'),
    men: list('伟, 强, 磊, 建国, 志明, 浩然, 俊杰, 文博, 子轩, 家豪'),
  },
  {
    share: 0.025,
    surnames: list('Nguyễn, Nguyen, Trần, Lê, Phạm, Huỳnh, Võ, Đặng, Bùi'),
    women: list('Linh, Mai, Hương, Lan, Ngọc, Trang, Thủy, Phương'),
    men: list('Minh, Tuấn, Dũng, Long, Huy, Đức, Quang, Khoa'),
  },
  {
    share: 0.025,
    surnames: list('Khan, Ali, Ahmed, Hassan, Hussein, Rahman, Al-Masri, El-Sayed, Abdullah, Yılmaz'),
    women: list('Fatima, Aisha, Maryam, Layla, Noor, Zainab, Yasmin, Ayşe'),
    men: list('Mohammed, Muhammad, Ahmed, Omar, Ali, Yusuf, Ibrahim, Mohamed, Tariq, Abdul Rahman'),
  },
  {
    share: 0.022,
    surnames: list(`Müller, Schröder, Weiß, Lefèvre, Bélanger, Sørensen, Åberg, Dvořák, Wiśniewski, Kovács, Jäger,
      von Arnim, Björnsson`),
    women: list('Renée, Zoë, Amélie, Françoise, Astrid, Małgorzata, Käthe, Noémie, Åsa'),
    men: list('André, Jürgen, François, Søren, Björn, Paweł, Jean-Luc, Tomáš, Günther'),
  },
  {
    share: 0.014,
    surnames: list('Okonkwo, Mensah, Diallo, Adebayo, Mwangi, Tesfaye, Nwosu, Boateng'),
    women: list('Amara, Ngozi, Abena, Folasade, Wanjiru, Chiamaka, Selam'),
    men: list('Kwame, Chinedu, Emeka, Babatunde, Mamadou, Kofi, Dawit'),
  },
  {
    share: 0.004,
    surnames: list('Шевченко, Коваленко, Черных, Бондаренко, Мельник'),
    women: list('Ольга, Наталья, Юлия, Татьяна'),
    men: list('Сергей, Алексей, Юрий, Михаил'),
  },
];

/** For people who have one name only. */
export const SINGLE_NAMES = list('Wahyuni, Sutrisno, Hartono, Lestari, Tenzin, Thiri, Bambang, Mulyadi');

export const PREFERRED_NAMES: Record<string, string> = {
  Elizabeth: 'Liz',
  Margaret: 'Peggy',
  Katherine: 'Kate',
  Patricia: 'Trish',
  Robert: 'Bob',
  William: 'Will',
  Richard: 'Rick',
  John: 'Jack',
  Francisco: 'Paco',
  Guadalupe: 'Lupe',
  Xiaoling: 'Sharon',
  Babatunde: 'Tunde',
};
